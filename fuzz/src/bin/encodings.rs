//! Fuzzes TCVN3, VNI and the detection of encodings.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    fieldcut::internal::fuzz_encodings(bytes);
});
