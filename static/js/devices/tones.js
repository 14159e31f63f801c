// The board's three sounds.
const TONES = { mayday: [988, 740, 988, 740, 988, 740], alarm: [880, 660, 880], warning: [587] };
const [NOTE_SECONDS, VOLUME] = [0.18, 0.3];

export function play(audio, name) {
  TONES[name].forEach((frequency, index) => {
    const start = audio.currentTime + index * NOTE_SECONDS;
    const [tone, loudness] = [
      new OscillatorNode(audio, { type: "triangle", frequency }),
      new GainNode(audio, { gain: VOLUME }),
    ];
    loudness.gain.setTargetAtTime(0, start + NOTE_SECONDS * 0.8, 0.01);
    tone.connect(loudness).connect(audio.destination);
    tone.start(start);
    tone.stop(start + NOTE_SECONDS);
  });
}
