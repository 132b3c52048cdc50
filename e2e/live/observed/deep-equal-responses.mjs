import { isDeepStrictEqual } from "node:util";

console.log(isDeepStrictEqual(new Response(null, { status: 200 }), new Response(null, { status: 404 })));
