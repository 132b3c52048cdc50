export { stripTypes } from "../../instrument/strip-types";
