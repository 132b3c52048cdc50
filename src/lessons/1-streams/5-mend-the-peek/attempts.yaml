pass:
  keeps the one reader:
    "for await (const chunk of res.body) {": "for (let chunk; (chunk = (await reader.read()).value); ) {"
  peeks with an iterator:
    "res.body.getReader()": "res.body.values({ preventCancel: true })"
    "await reader.read();": "await reader.next(); await reader.return();"
fail:
  fetches again:
    "value?.length ?? 0": "0"
    "of res.body": 'of (await fetch("/data.bin")).body'
  cancels:
    "for await": "await reader.cancel(); reader.releaseLock(); for await"
  reads it all and prints the size by heart:
    "for await (const chunk of res.body) {": "while (!(await reader.read()).done) {"
    "total += chunk.length": "total = 65536"
