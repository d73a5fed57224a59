//! The `wasm-bindgen` command, with only the options that bondcalc's build and Trunk give it.
//!
//! The full command also holds a test runner, with a web server and a TLS stack, and takes several times as long to
//! compile.

use std::{error::Error, path::PathBuf};

use pico_args::Arguments;
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = Arguments::from_env();
    if arguments.contains("--version") {
        println!("wasm-bindgen {}", wasm_bindgen_shared::version());
        return Ok(());
    }

    let target: String = arguments.value_from_str("--target")?;
    if target != "web" {
        return Err(format!("only the target \"web\" is supported, not \"{target}\"").into());
    }
    let mut bindgen = Bindgen::new();
    bindgen
        .web(true)?
        .typescript(!arguments.contains("--no-typescript"))
        .demangle(!arguments.contains("--no-demangle"))
        .keep_lld_exports(arguments.contains("--keep-lld-exports"))
        .remove_name_section(arguments.contains("--remove-name-section"))
        .remove_producers_section(arguments.contains("--remove-producers-section"))
        .omit_default_module_path(arguments.contains("--omit-default-module-path"));
    if let Some(name) = arguments.opt_value_from_str::<_, String>("--out-name")? {
        bindgen.out_name(&name);
    }
    let out_dir: PathBuf = arguments.value_from_str("--out-dir")?;

    match &arguments.finish()[..] {
        [wasm] => Ok(bindgen.input_path(wasm).generate(out_dir)?),
        rest => Err(format!("expected one wasm file and no other option, but got {rest:?}").into()),
    }
}
