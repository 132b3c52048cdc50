export const BASE_URL = "https://app.example/";

export function createLocation(): object {
  const { href, origin, protocol, host, hostname, port, pathname, search, hash } = new URL(BASE_URL);
  const location = { href, origin, protocol, host, hostname, port, pathname, search, hash };
  const stay = { value: () => {} };
  return Object.defineProperties(location, {
    toString: { value: () => href },
    reload: stay,
    assign: stay,
    replace: stay,
  });
}
