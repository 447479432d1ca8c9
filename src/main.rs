//! The `noisy-corridor` command.

#[cfg(not(target_arch = "wasm32"))]
mod cli;

#[cfg(not(target_arch = "wasm32"))]
fn main() -> std::process::ExitCode {
    cli::main()
}

/// Smaller and quicker than the standard allocator for wasm.
#[cfg(target_arch = "wasm32")]
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

/// In a browser the library's exports are the whole program, and only have to be linked.
#[cfg(target_arch = "wasm32")]
fn main() {
    use noisy_corridor as _;
}
