pass:
  gives each stage room for more input:
    "{ transform }": "{ transform }, { highWaterMark: 2 }"
    "wait(150),": "wait(150) }, { highWaterMark: 2,"
fail:
  makes a stage faster:
    "stage(200)": "stage(20)"
  removes backpressure:
    "{ transform }": "{ transform }, { highWaterMark: Infinity }, { highWaterMark: Infinity }"
