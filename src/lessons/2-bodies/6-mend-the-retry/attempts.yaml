pass:
  makes a new request each time:
    "const order = new": "const order = () => new"
    "fetch(order)": "fetch(order())"
  passes the options each time:
    "let res": 'const init = { method: "POST", body: await order.text() }; let res'
    "fetch(order)": 'fetch("/orders", init)'
fail:
  calms the server:
    "count < 3": "false"
  clones too late:
    "  res = await fetch(order)": "  res = await fetch(order.clone())"
  retries with no body and prints by heart:
    "  res = await fetch(order)": '  res = await fetch("/orders", { method: "POST", body: "x" })'
    "await res.text()": '"Got two teas"'
