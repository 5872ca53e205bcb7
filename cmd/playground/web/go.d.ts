// What wasm_exec.js, from Go's toolchain, defines in the Worker.
declare class Go {
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
}
