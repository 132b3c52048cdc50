const myRequest = new Request("/data/rivers.json");

fetch(myRequest)
  .then(function (response) {
    if (!response.ok) {
      throw new TypeError("Bad response status");
    }
    // A body can be read only once, so
    // the cache gets a copy of its own
    let responseClone = response.clone();

    caches.open("v1").then(function (cache) {
      cache.put(myRequest, responseClone);
    });
    return response.json();
  })
  .then(function (data) {
    console.log(data.title + ": " + data.count);
  })
  .catch(function (error) {
    console.error("Fetching failed:", error);
  });
