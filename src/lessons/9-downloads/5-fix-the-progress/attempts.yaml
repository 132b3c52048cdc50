pass:
  checks both headers in the loop:
    "console.log(": 'console.log(!total || res.headers.get("content-encoding") ? done + " bytes" : '
fail:
  stops at 100%:
    "(done / total) * 100": "Math.min(100, (done / total) * 100)"
  always prints bytes:
    "`${Math.round((done / total) * 100)}%`": 'done + " bytes"'
  forgets a missing length:
    "console.log(": 'console.log(res.headers.has("content-encoding") ? done + " bytes" : '
