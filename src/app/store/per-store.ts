import type { AppStore } from ".";

/** State that a lazily loaded feature keeps beside a store: made when first asked for, and gone when the store is. */
export function perStore<T extends object>(create: (store: AppStore) => T): (store: AppStore) => T {
  const made = new WeakMap<AppStore, T>();
  return (store) => {
    let value = made.get(store);
    if (!value) made.set(store, (value = create(store)));
    return value;
  };
}
