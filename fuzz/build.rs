//! Links `random_models` to the empty hooks of `fuzz_targets/overhead`, where the linker can do that.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    if std::env::var("CARGO_CFG_TARGET_OS").is_ok_and(|system| system == "linux") {
        for hook in ["__sanitizer_cov_trace_cmp8", "__sanitizer_cov_trace_const_cmp8"] {
            println!("cargo::rustc-link-arg-bin=random_models=-Wl,--wrap={hook}");
        }
    }
}
