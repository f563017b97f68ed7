export * from '@spume/discharge';
