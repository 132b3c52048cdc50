export const REDIRECT_STATUSES: readonly number[] = [301, 302, 303, 307, 308];

export function isNullBodyStatus(status: number): boolean {
  return [101, 103, 204, 205, 304].includes(status);
}

export function isOkStatus(status: number): boolean {
  return status >= 200 && status <= 299;
}
