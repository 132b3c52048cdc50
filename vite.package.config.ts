import type { UserConfig } from "vite";

export default command;
