export { classesToCompare } from "../native";
