pass:
  waits for ready:
    "writer.write(": "await writer.ready; writer.write("
    "console.log": "await writer.close(); console.log"
fail:
  only closes:
    "console.log": "await writer.close(); console.log"
  does not await the close:
    "writer.write(": "await writer.ready; writer.write("
    "console.log": "writer.close(); console.log"
  makes the disk faster:
    "go, 100": "go, 0"
    "writer.write(": "await writer.write("
    "console.log": "await writer.close(); console.log"
