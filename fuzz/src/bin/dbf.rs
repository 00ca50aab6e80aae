//! Fuzzes the reader of DBF files.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    fieldcut::internal::fuzz_dbf(bytes);
});
