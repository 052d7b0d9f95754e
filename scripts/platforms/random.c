// A function of Windows 10 that Rust's library needs and Wine 8 lacks.
__declspec(dllimport) unsigned char __stdcall SystemFunction036(void *buffer, unsigned long size);

__declspec(dllexport) int __stdcall ProcessPrng(void *buffer, unsigned long long size) {
  return SystemFunction036(buffer, size);
}
