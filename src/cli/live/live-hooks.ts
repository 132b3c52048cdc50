import { Announcements } from "../../engine/recording/announcements";

export class LiveHooks extends Announcements {
  receiver<T>(value: T): T {
    return value;
  }
}
