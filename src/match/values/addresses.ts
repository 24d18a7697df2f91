import { IPv4, IPv6 } from 'ipaddr.js';

export interface Address {
  /** Eight 16-bit characters, so that addresses compare as strings. IPv4 has its place in ::ffff:0:0/96. */
  point: string;
  isIPv4: boolean;
}

const LONGEST_TEXT = 64;

// An address is read for the index, and again for each case that is tried.
let last: { text: string; address?: Address } = { text: '' };

export function readAddress(text: string): Address | undefined {
  if (text.length > LONGEST_TEXT) return undefined;
  if (text !== last.text) last = { text, address: parse(text) };
  return last.address;
}

function parse(text: string): Address | undefined {
  // The library alone would also take 127.1, and octal or hexadecimal parts.
  const isIPv4 = /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)(?:\.(?!$)|$)){4}$/.test(text);
  if (!isIPv4 && !IPv6.isValid(text)) return undefined;
  const [a, b, c, d] = isIPv4 ? IPv4.parse(text).octets : [];
  const parts = isIPv4 ? [0, 0, 0, 0, 0, 0xffff, a * 256 + b, c * 256 + d] : IPv6.parse(text).parts;
  return { point: String.fromCharCode(...parts), isIPv4 };
}

/** The first and last address of a network. A bare address is a network of one. */
export function readNetwork(text: string): { low: string; high: string; isIPv4: boolean } | undefined {
  const [, host = '', length] = /^([^/]*)(?:\/(\d{1,3}))?$/.exec(text) ?? [];
  const address = readAddress(host);
  const bits = length === undefined ? 128 : Number(length) + (address?.isIPv4 ? 96 : 0);
  if (!address || bits > 128) return undefined;
  const edge = (fill: number) =>
    address.point.replace(/[^]/g, (part, i: number) => {
      const free = 0xffff >> Math.min(16, Math.max(0, bits - 16 * i));
      return String.fromCharCode((part.charCodeAt(0) & ~free) | (fill & free));
    });
  return { low: edge(0), high: edge(0xffff), isIPv4: address.isIPv4 };
}
