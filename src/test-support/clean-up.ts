import { afterAll, vi } from "vitest";

// Test files share a process, so what one of them replaced must be put back before the next one starts.
afterAll(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
  vi.unstubAllEnvs();
});
