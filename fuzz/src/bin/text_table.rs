//! Fuzzes the reader of tables in text files, from the bytes to the entitlements.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    fieldcut::internal::fuzz_text_table(bytes);
});
