// The edition's name, and the hash of each file by its path from the site's root.
declare const SITE: { edition: string; files: Record<string, string> };
