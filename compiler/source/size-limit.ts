/** In bytes, for a module, a test or a configuration file. Its tokens take up to a hundred times as much memory. */
export const sourceSizeLimit = 16 * 2 ** 20;

export const sourceTooLarge = `the file is larger than the limit of ${sourceSizeLimit / 2 ** 20} MiB`;
