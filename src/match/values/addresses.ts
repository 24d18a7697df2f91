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

// The library alone would also take 127.1, and octal or hexadecimal parts.
const DOTTED = /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)(?:\.(?!$)|$)){4}$/;

function parse(text: string): Address | undefined {
  if (DOTTED.test(text))
    return { point: String.fromCharCode(0, 0, 0, 0, 0, 0xffff, ...groupsOf(text)), isIPv4: true };
  const [, head, dotted] = /^([^%]*:)([^:%]*\.[^:%]*)/.exec(text) ?? [];
  if (dotted === undefined) return parseIPv6(text);
  if (!DOTTED.test(dotted)) return undefined;
  // The library would read ::192.0.2.1 as ::ffff:192.0.2.1, which is another address.
  const groups = groupsOf(dotted).map((group) => group.toString(16));
  return parseIPv6(head + groups.join(':') + text.slice(head.length + dotted.length));
}

function parseIPv6(text: string): Address | undefined {
  return IPv6.isValid(text)
    ? { point: String.fromCharCode(...IPv6.parse(text).parts), isIPv4: false }
    : undefined;
}

function groupsOf(dotted: string): number[] {
  const [a, b, c, d] = IPv4.parse(dotted).octets;
  return [a * 256 + b, c * 256 + d];
}

/** The first and last address of a network. A bare address is a network of one. */
export function readNetwork(text: string): { low: string; high: string; isIPv4: boolean } | undefined {
  const [, host = '', length] = /^([^/]*)(?:\/(\d{1,3}))?$/.exec(text) ?? [];
  // A stored rule may have written the dotted part of an IPv6 network loosely.
  const address = readAddress(host) ?? (host.length > LONGEST_TEXT ? undefined : parseIPv6(host));
  if (!address) return undefined;
  const bitsBefore = address.isIPv4 ? 96 : 0;
  const bits = length === undefined ? 128 : bitsBefore + Number(length);
  if (bits > 128) return undefined;
  const edge = (fill: number) =>
    address.point.replace(/[^]/g, (part, i: number) => {
      const free = 0xffff >> Math.min(16, Math.max(0, bits - 16 * i));
      return String.fromCharCode((part.charCodeAt(0) & ~free) | (fill & free));
    });
  return { low: edge(0), high: edge(0xffff), isIPv4: address.isIPv4 };
}
