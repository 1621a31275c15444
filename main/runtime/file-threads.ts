// Node has four threads for all file access and name lookups, and each call to a disk that hangs keeps one. The number
// is read at their first use, so a front imports this before anything else.
process.env.UV_THREADPOOL_SIZE ??= '32';
