export async function logBody(request, options, response) {
  console.log(await response.text());
  return response;
}
