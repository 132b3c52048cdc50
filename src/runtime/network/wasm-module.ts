import { joinChunks, utf8 } from "./reply";

const [FUNCTION_TYPE, I32, FUNCTION, MEMORY] = [0x60, 0x7f, 0, 2];
const [LOCAL_GET, I32_ADD, END] = [0x20, 0x6a, 0x0b];
const Section = { Custom: 0, Type: 1, Function: 3, Memory: 5, Export: 7, Code: 10 };
/** The names that tutorials give to the function that they call. */
const NAMES = ["add", "main", "exported_func"];
/** A section's id, and its length in three bytes. */
const PADDING_HEADER = 4;

const sized = (bytes: number[]): number[] => [bytes.length, ...bytes];
const section = (id: number, items: number[][]): number[] => [id, ...sized([items.length, ...items.flat()])];
const exported = (name: string, kind: number): number[] => [...sized([...utf8(name)]), kind, 0];

/**
 * A valid module of this size, which imports nothing. It exports a memory, and a function that adds two integers.
 * https://webassembly.github.io/spec/core/binary/modules.html
 */
export function wasmModule(size: number): Uint8Array {
  const module = Uint8Array.from([
    ...utf8("\0asm\x01\0\0\0"),
    ...section(Section.Type, [[FUNCTION_TYPE, ...sized([I32, I32]), ...sized([I32])]]),
    ...section(Section.Function, [[0]]),
    ...section(Section.Memory, [[0, 1]]),
    ...section(Section.Export, [...NAMES.map((name) => exported(name, FUNCTION)), exported("memory", MEMORY)]),
    ...section(Section.Code, [sized([0, LOCAL_GET, 0, LOCAL_GET, 1, I32_ADD, END])]),
  ]);
  const padding = size - module.length - PADDING_HEADER;
  const header = Uint8Array.of(Section.Custom, (padding & 0x7f) | 0x80, ((padding >> 7) & 0x7f) | 0x80, padding >> 14);
  return joinChunks([module, header, new Uint8Array(padding)]);
}
