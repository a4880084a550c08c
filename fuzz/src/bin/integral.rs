#![no_main]

libfuzzer_sys::fuzz_target!(|source: &str| nf_fuzz::check::<nf_integral::IntegralEngine>(source));
