const res = await fetch("/rivers.json");

const data = await res.json();
console.log(data.count, "rivers");

try {
  const text = await res.text();
  console.log("characters:", text.length);
} catch (error) {
  console.log(error.name);
}
