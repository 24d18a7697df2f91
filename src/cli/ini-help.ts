export const INI_VERBS_HELP = `
Reading and changing one value:
  thinroute ini get FILE SECTION [KEY]             print a value, or the section as JSON
  thinroute ini set FILE SECTION KEY VALUE         set a key, in place
  thinroute ini add FILE SECTION KEY VALUE         add one more line for a key
  thinroute ini remove FILE SECTION [KEY [VALUE]]  remove a section, a key or one of its lines

An empty SECTION is the top level. These take --dialect (auto unless given), --encoding,
--inline-comments and --where KEY=VALUE. Those that write take --dry-run, which prints the result.
`;
