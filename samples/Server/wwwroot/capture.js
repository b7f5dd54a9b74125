// Hands the page each block from the microphone as 16-bit samples.
registerProcessor("capture", class extends AudioWorkletProcessor {
  process([[samples = []]]) {
    this.port.postMessage(Int16Array.from(samples, sample => 32767 * Math.max(-1, Math.min(1, sample))));
    return true;
  }
});
