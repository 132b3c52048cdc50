pass:
  sends a clone each time:
    "fetch(order)": "fetch(order.clone())"
  passes the options each time:
    "fetch(order)": 'fetch("/orders", init)'
fail:
  calms the server:
    "count < 3": "false"
  clones too late:
    "  res = await fetch(order)": "  res = await fetch(order.clone())"
  retries with another body and prints by heart:
    "  res = await fetch(order)": '  res = await fetch("/orders", { method: "POST", body: "x" })'
    "await res.text()": '"Got two teas"'
