export default {
  extends: "stylelint-config-standard",
  ignoreFiles: ["../../**/bin/**", "../../**/obj/**"],
};
