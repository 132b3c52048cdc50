import { createContext } from "react";

/** Gives the address of a lesson. There is none where the page's address is not ours, as in an embed. */
export const LessonAddressContext = createContext<((id: string) => string) | undefined>(undefined);
