pass:
  keeps the mail in the key:
    "outbox.put(post(text),": "outbox.put(`/outbox?${text}`,"
    "fetch(key)": "fetch(post(new URL(key.url).search.slice(1)))"
  streams the body through the cache:
    "outbox.put(post(text), new Response())": "outbox.put(`/outbox/${Math.random()}`, new Response(post(text).body))"
    "fetch(key)": 'fetch("/send", { method: "POST", body: (await outbox.match(key)).body, duplex: "half" })'
fail:
  stays online:
    "sim.offline();": ""
  gives both mails one key:
    "outbox.put(post(text), new Response())": 'outbox.put("/send", new Response(text))'
    "fetch(key)": "fetch(post(await (await outbox.match(key)).text()))"
  keeps them in an array:
    "sim.offline();": "sim.offline(); const all = [];"
    "outbox.put(post(text), new Response())": "all.push(post(text))"
    "await outbox.keys()": all
