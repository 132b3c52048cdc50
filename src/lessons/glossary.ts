export { default as GLOSSARY } from "virtual:course/glossary";
