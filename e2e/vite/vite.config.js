import streamscope from "streamscope/vite";

const { APP_ORIGIN, CACHE_FOLDER, FAIL_ON } = process.env;

export default {
  plugins: [streamscope({ port: 0, failOn: FAIL_ON })],
  cacheDir: CACHE_FOLDER,
  server: {
    host: "127.0.0.1",
    port: 0,
    proxy: APP_ORIGIN && { "/api": { target: APP_ORIGIN, rewrite: (path) => path.slice(4) } },
  },
  test: { include: ["tests/*.js"] },
};
