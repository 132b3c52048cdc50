pass:
  keeps the rest in the loop:
    "let total = 0;": 'if (!res.ok) throw new Error("HTTP"); let total = 0, rest = "";'
    "const river = JSON.parse(decoder.decode(chunk));": 'const lines = (rest + decoder.decode(chunk, { stream: true })).split("\n"); rest = lines.pop();'
    "total += river.km;": "for (const line of lines) total += JSON.parse(line).km;"
    "console.log": "if (rest) total += JSON.parse(rest).km; console.log"
fail:
  ignores what it cannot parse:
    "const river = JSON.parse(decoder.decode(chunk));": "let river; try { river = JSON.parse(decoder.decode(chunk)); } catch { continue; }"
  only splits the lines:
    "const river = JSON.parse(decoder.decode(chunk));": 'for (const river of decoder.decode(chunk).trim().split("\n").map((line) => JSON.parse(line)))'
