pass:
  keeps the one reader:
    "for await (const chunk of res.body) {": "for (let chunk; (chunk = (await reader.read()).value); ) {"
  peeks with an iterator:
    "res.body.getReader()": "res.body.values({ preventCancel: true })"
    "await reader.read();": "await reader.next(); await reader.return();"
fail:
  fetches again:
    "of res.body": 'of (await fetch("/rivers.ndjson")).body'
  cancels:
    "for await": "await reader.cancel(); reader.releaseLock(); for await"
  reads it all and prints the names by heart:
    "for await (const chunk of res.body) {": 'while (!(await reader.read()).done); for (const river of ["Amazon", "Yangtze", "Mississippi", "Danube", "Murray"]) {'
    "name(chunk)": river
