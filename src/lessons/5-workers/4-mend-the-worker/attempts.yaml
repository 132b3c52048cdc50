pass:
  awaits a clone:
    "put(request, res)": "put(request, res.clone())"
  answers from the cache:
    "  return res;": "return cache.match(request);"
  tees the body:
    "await cache.put(request, res);": "const [a, b] = res.body.tee(); cache.put(request, new Response(a, res));"
    "  return res;": "return new Response(b, res);"
fail:
  clones too late:
    "  return res;": "return res.clone();"
  fetches twice:
    "  return res;": "return fetch(request);"
  stays online with no cache:
    "await cache.put(request, res);": ""
    "sim.offline();": ""
  makes up an answer:
    "  return res;": 'return new Response("x".repeat(121));'
