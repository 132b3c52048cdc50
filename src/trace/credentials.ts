const CREDENTIAL_HEADER = /^((proxy-)?authorization|cookie2?|set-cookie2?)$/i;

/** The same headers, without the values of those that carry credentials. */
export function redactHeaders(headers: readonly (readonly [string, string])[]): [string, string][] {
  return headers.map(([name, value]) => [name, CREDENTIAL_HEADER.test(name) ? "(left out)" : value]);
}
