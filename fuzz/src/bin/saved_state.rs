//! Fuzzes the reader of the saved state, behind its checksums.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    fieldcut::internal::fuzz_saved_state(bytes);
});
