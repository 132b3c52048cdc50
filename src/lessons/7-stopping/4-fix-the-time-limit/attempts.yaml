pass:
  checks the time of the last chunk:
    "const signal = AbortSignal.timeout(1000);": "const stop = new AbortController(), { signal } = stop; let last = Date.now(); const watch = setInterval(() => Date.now() - last >= 1000 && stop.abort(), 100);"
    "total +=": "last = Date.now(); total +="
    '"Gave up");': '"Gave up"); } finally { clearInterval(watch);'
fail:
  allows more time:
    "timeout(1000)": "timeout(5000)"
  limits only the wait for the headers:
    "const signal = AbortSignal.timeout(1000);": "const stop = new AbortController(), { signal } = stop; const timer = setTimeout(() => stop.abort(), 1000);"
    "let total": "clearTimeout(timer); let total"
  makes the server faster:
    "delay: 400": "delay: 10"
