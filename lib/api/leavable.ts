/** A generator's `return` waits behind a pending `next`, whose search may take hours. */
export function leavable<Item>(
  reader: AsyncGenerator<Item>,
  search: { interrupt(): void },
): AsyncGenerator<Item> {
  const leave = reader.return.bind(reader);
  reader.return = (value) => {
    search.interrupt();
    return leave(value);
  };
  return reader;
}
