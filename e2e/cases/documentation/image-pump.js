const image = document.getElementById("target");

// Download the photo
fetch("./lighthouse.png")
  // Take the body, which is a ReadableStream
  .then((response) => response.body)
  .then((rs) => {
    const reader = rs.getReader();

    return new ReadableStream({
      async start(controller) {
        while (true) {
          const { done, value } = await reader.read();

          // Leave the loop once there is nothing more to read
          if (done) {
            break;
          }

          // Hand the chunk on to the new stream
          controller.enqueue(value);
        }

        // End the new stream, and let go of the old one
        controller.close();
        reader.releaseLock();
      },
    });
  })
  // Wrap the new stream in a response
  .then((rs) => new Response(rs))
  // Give its contents a URL
  .then((response) => response.blob())
  .then((blob) => URL.createObjectURL(blob))
  // Show it
  .then((url) => console.log((image.src = url)))
  .catch(console.error);
