// A user's text becomes an address only if it is of a kind that can run no code.

/** A path on this site. Browsers read `//` and `/\` as another host, and skip tabs and line breaks. */
export const isLocal = (address: string) => /^\/(?![/\\])\S*$/.test(address);

export const isImageAddress = (address: string) =>
  isLocal(address) || /^https?:\/\//i.test(address);

export const isLinkAddress = (address: string) =>
  isImageAddress(address) || /^mailto:/i.test(address);
