export { compressor, decompressor } from "../../engine/codecs/zlib";
