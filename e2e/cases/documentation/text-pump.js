fetch("https://www.example.org")
  .then((response) => response.body)
  .then((rb) => {
    const reader = rb.getReader();

    return new ReadableStream({
      start(controller) {
        // Deals with one chunk, then asks for the next
        function push() {
          // "done" is a boolean, and "value" is a Uint8Array
          reader.read().then(({ done, value }) => {
            // The download is over
            if (done) {
              console.log("done", done);
              controller.close();
              return;
            }
            // Pass the bytes on through the controller
            controller.enqueue(value);
            // Log each chunk, to see them arrive
            console.log(done, value.length);
            push();
          });
        }

        push();
      },
    });
  })
  .then((stream) =>
    // Answer with the new stream
    new Response(stream, { headers: { "Content-Type": "text/html" } }).text(),
  )
  .then((result) => {
    // Use the text
    console.log(result);
  });
