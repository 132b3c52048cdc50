title: Mend the outbox
prose: |
  Back to the standard. This outbox was written for a world in which a cache can keep a POST. Make it work in this one:
  two mails are written offline, wait in the cache, and go out when the network returns.
exercise:
  goals:
    - text: Both mails wait in the cache, and are then sent
      if:
        {
          happens:
            [
              { event: Store },
              { event: Lookup },
              { event: Forward, node: network, nth: 1 },
              { event: Forward, node: network },
            ],
        }
    - text: "It prints `sent: hi` and then `sent: bye`"
      if: { end: finished, noFinding: [error], prints: ["sent: hi", "sent: bye"] }
    - text: It prints whatever the server answers
      server: "sim.route(/./, ({ method, body, count }) => ({ body: `${method} ${count} ${body}` }));"
      if: { end: finished, prints: ["sent: POST 1 hi", "sent: POST 2 bye"] }
  hint: A key must be a GET, but a *response* can hold any bytes. Give each mail a URL of its own.
  why: The mail travels as the body of a response, under a key that you made up, and becomes a request again when it is time to send.
notes:
  - at: { event: Refuse }
    text: The fetch failed, as expected. Now the cache refuses the key, for its method.
links:
  - { text: put(), url: "https://w3c.github.io/ServiceWorker/#cache-put" }
  - { text: keys(), url: "https://w3c.github.io/ServiceWorker/#cache-keys" }
