export { Patches } from "../../engine/patches";
