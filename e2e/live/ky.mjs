import ky from "ky";

const api = ky.create({ prefixUrl: process.argv[2], retry: { limit: 2, delay: () => 1 } });
console.log(await api.get("json").json());
console.log(await api.put("flaky", { json: { name: "Ada" } }).json());

let received = 0;
const download = await api.get("events", {
  onDownloadProgress: ({ transferredBytes }) => (received = transferredBytes),
});
console.log((await download.text()).length, received);

let sent = 0;
const onUploadProgress = ({ transferredBytes }) => (sent = transferredBytes);
console.log(await api.post("echo", { body: "uploaded", onUploadProgress }).json(), sent);

await api.get("missing").catch(async (error) => console.log(error.name, await error.response.text()));
