export { type NodeData, type Reference, TreeNode } from './tree.js';
