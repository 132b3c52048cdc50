title: Fix the outbox
description: "An exercise: keep POST requests in a cache while offline, and send them when the network returns."
prose: |
  This exercise follows the standard again. The program tries to store POST requests in a cache, which the standard
  does not allow.

  Make it work. Two emails are written offline. They should wait in the cache, and be sent when the network returns.
exercise:
  goals:
    - text: Both emails wait in the cache, and are then sent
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
  hint: A key must be a GET request, but a *response* can hold any bytes. Give each email its own URL.
  why: Each email is stored as the body of a response, under a key that you invent. It becomes a request again when you send it.
notes:
  - at: { event: Refuse }
    text: The fetch failed, as expected. Now the cache refuses the key, because it is a POST.
links:
  - { text: put(), url: "https://w3c.github.io/ServiceWorker/#cache-put" }
  - { text: keys(), url: "https://w3c.github.io/ServiceWorker/#cache-keys" }
